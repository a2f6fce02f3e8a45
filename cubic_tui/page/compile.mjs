// Run by Node beside Pyodide's files: turns sources.zip into bytecode.zip.

import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";

const python = await loadPyodide();
python.FS.writeFile("sources.zip", readFileSync("sources.zip"));
python.globals.set("optimise", Number(process.argv[2]));
python.runPython(`
import importlib.util, marshal, warnings, zipfile

warnings.simplefilter("ignore")
header = importlib.util.MAGIC_NUMBER + bytes(12)
with zipfile.ZipFile("sources.zip") as sources, zipfile.ZipFile("bytecode.zip", "w") as bytecode:
    for path in sources.namelist():
        code = compile(sources.read(path), path, "exec", dont_inherit=True, optimize=optimise)
        bytecode.writestr(path + "c", header + marshal.dumps(code))
`);
writeFileSync("bytecode.zip", python.FS.readFile("bytecode.zip"));
