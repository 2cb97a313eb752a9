from edgewise.doors.cli import main

raise SystemExit(main())
