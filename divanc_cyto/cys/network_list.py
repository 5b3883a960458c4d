"""The order of the Network panel. Networks that it does not list come first, in any order."""

from divanc_cyto.cys.xml_part import XmlPart, add_child, children

PATH = "apps/org.cytoscape.swing-application/network_list.xml"


class NetworkList(XmlPart):
    def __init__(self, content: bytes) -> None:
        super().__init__(content)
        places = [network.get("order", "") for network in children(self.root, "*")]
        self._last = max(map(int, filter(str.isdecimal, places)), default=0)

    def add(self, network: str) -> None:
        self._last += 1
        add_child(self.root, "network", {"id": network, "order": str(self._last)})
