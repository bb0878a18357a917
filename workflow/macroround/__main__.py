import sys

from macroround.cli import main

sys.exit(main())
