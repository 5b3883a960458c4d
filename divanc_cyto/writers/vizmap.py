"""The styles as XML for Cytoscape's File > Import > Styles from File.

`python -m divanc_cyto.writers.vizmap > styles/divanc.xml` renews the copy in the repository.
"""

import sys

from divanc_cyto.cys.styles import Styles
from divanc_cyto.scene.look.style import network_style, overview_style


def styles_xml() -> str:
    styles = Styles()
    styles.add(network_style())
    styles.add(overview_style())
    return f"{bytes(styles).decode()}\n"


if __name__ == "__main__":
    sys.stdout.write(styles_xml())
