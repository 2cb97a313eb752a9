// Runs one Python module in Pyodide. tools/pyodide.py describes the job.
import { loadPyodide } from "pyodide";

const job = JSON.parse(process.argv[2]);
const pyodide = await loadPyodide({ stdLibURL: job.stdlib ?? undefined, env: job.env });
for (const [inside, outside] of Object.entries(job.mounts)) pyodide.mountNodeFS(inside, outside);
pyodide.globals.set("argv", pyodide.toPy([job.module, ...job.args]));
process.exitCode = pyodide.runPython(`
import os, runpy, sys, traceback
os.chdir("/project")
sys.path += ["/project", "/project/pycore", "/packages"]
sys.dont_write_bytecode = True
sys.argv = argv
status = 0
try:
    runpy.run_module(argv[0], run_name="__main__", alter_sys=True)
except SystemExit as stop:
    status = stop.code or 0
    if not isinstance(status, int):
        print(status, file=sys.stderr)
        status = 1
except BaseException:
    traceback.print_exc()
    status = 1
sys.stdout.flush()
int(status)
`);
