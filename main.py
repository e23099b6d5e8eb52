"""Start Laft: a command without importing Qt, or else the window."""

import gc
import sys

COMMANDS = ("check", "dossier", "size", "quantities", "import", "export", "--help", "-h", "--version")


def main() -> int:
    if getattr(sys, "frozen", False):
        # An IFC file is read by a second process, which starts here.
        import multiprocessing

        multiprocessing.freeze_support()
    arguments = sys.argv[1:]
    if arguments and arguments[0] in COMMANDS:
        # What the imports make lives to the end, so the collector need not search it, neither now nor at exit.
        gc.disable()
        from engine.cli import run

        gc.freeze()
        gc.enable()
        return run(arguments)
    from gui.start import start

    return start(arguments)


if __name__ == "__main__":
    sys.exit(main())
