"""The options of `install`."""

from dataclasses import replace
from typing import Annotated

from divanc_cyto.options import FilePath, ServeOptions, UrlOption, declared

_OF_SERVE = declared(ServeOptions)


class InstallOptions(UrlOption, total=False):
    """The server"""

    port: Annotated[int, _OF_SERVE["port"]]
    export_dir: Annotated[
        FilePath | None,
        replace(
            _OF_SERVE["export_dir"],
            default=None,
            help="folder for what the panel saves (default: Documents/DIVANC; on macOS, ~/DIVANC)",
        ),
    ]
