import plistlib

from divanc_cyto.autostart.entries.launchd import LaunchAgent


def test_the_agent_runs_the_command_once_at_login(home, installation):
    command, agent = ["/my env/python", "<a> & 'β'"], LaunchAgent()
    agent.write(command)
    [file] = (home / "Library" / "LaunchAgents").iterdir()
    assert plistlib.loads(file.read_bytes()) == {
        "Label": file.stem,
        "ProgramArguments": command,
        "RunAtLoad": True,
        "StandardErrorPath": str(installation.login_errors),
        "ProcessType": "Interactive",
    }
    assert (agent.remove(), agent.remove(), file.exists()) == (True, False, False)
