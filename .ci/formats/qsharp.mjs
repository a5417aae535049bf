// Has Microsoft's QDK compile each OpenQASM file, and fails if it objects to one.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { getCompiler, loadWasmModule, QscEventTarget } from "qsharp-lang";

await loadWasmModule(readFileSync(new URL("node_modules/qsharp-lang/lib/web/qsc_wasm_bg.wasm", import.meta.url)).buffer);
const compiler = await getCompiler();

async function objection(name, text) {
  const program = { sources: [[name, text]], languageFeatures: [], profile: "unrestricted", projectType: "openqasm" };
  try {
    // With no shots it is checked and compiled, and not run.
    await compiler.run(program, "", 0, new QscEventTarget(false));
    return "";
  } catch (error) {
    return (error.diagnostics?.map((each) => each.diagnostic.message) ?? [String(error)]).slice(0, 3).join(" | ");
  }
}

if (!(await objection("control.qasm", "OPENQASM 3.0; qubit q; nothing q;"))) {
  throw new Error("the QDK accepted a gate that does not exist");
}

// The QDK lacks these parts of the language. A file that has one must fail for that reason, or pass.
const lacking = [
  [/\$\d/, /hardware qubit operands are not supported/],
  [/pow\(-?\d*\.\d+\)/, /type error/],
];
const tally = { accepted: 0, beyondTheQdk: 0, refused: 0 };
for (const file of process.argv.slice(2)) {
  const text = readFileSync(file, "utf8");
  const problem = await objection(basename(file), text);
  const excused = lacking.some(([feature, message]) => feature.test(text) && message.test(problem));
  tally[!problem ? "accepted" : excused ? "beyondTheQdk" : "refused"]++;
  if (problem) {
    console.log(`${basename(file)}: ${problem}`);
  }
}
console.log(tally);
process.exit(tally.refused === 0 && tally.accepted > 0 ? 0 : 1);
