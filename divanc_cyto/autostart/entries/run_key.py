"""Windows: a value in the user's Run key."""

import subprocess
import sys
import winreg
from pathlib import Path

from divanc_cyto.autostart.entries.base import LoginEntry
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import warn

assert sys.platform == "win32"  # which also keeps mypy out on other systems

_NAME = "divanc-cyto"
_RUN = r"Software\Microsoft\Windows\CurrentVersion\Run"
# Where Task Manager records that the user has switched an entry off.
_SWITCHES = r"Software\Microsoft\Windows\CurrentVersion\Explorer\StartupApproved\Run"
_LONGEST_COMMAND = 260


class RunValue(LoginEntry):
    place = rf"HKEY_CURRENT_USER\{_RUN}\{_NAME}"

    def python(self) -> str:
        windowless = Path(sys.executable).with_name("pythonw.exe")
        if not windowless.exists():
            raise DivancError(
                f"There is no {windowless}, which runs without a console window. Install "
                "divanc-cyto into a Python from python.org."
            )
        return str(windowless)

    def write(self, command: list[str]) -> None:
        line = subprocess.list2cmdline(command)
        if len(line) > _LONGEST_COMMAND:
            raise DivancError(
                f"Windows runs no command of over {_LONGEST_COMMAND} characters at login, and "
                f"this has {len(line)}: {line}. Install divanc-cyto under a shorter path."
            )
        try:
            with winreg.CreateKeyEx(winreg.HKEY_CURRENT_USER, _RUN) as key:
                winreg.SetValueEx(key, _NAME, 0, winreg.REG_SZ, line)
            _delete_from(_SWITCHES)
        except OSError as error:
            raise DivancError(
                f"Cannot write {self.place}: {error.strerror}. Ask whoever manages this computer, "
                "or use `divanc-cyto serve`."
            ) from None
        if "PythonSoftwareFoundation.Python." in sys.base_prefix:
            warn(
                "Python from the Microsoft Store writes to a private copy of the registry, so the "
                "panel may last only until you log out. Use a Python from python.org."
            )

    def remove(self) -> bool:
        _delete_from(_SWITCHES)
        return _delete_from(_RUN)


def _delete_from(path: str) -> bool:
    try:
        with winreg.OpenKey(winreg.HKEY_CURRENT_USER, path, access=winreg.KEY_SET_VALUE) as key:
            winreg.DeleteValue(key, _NAME)
    except FileNotFoundError:
        return False
    return True
