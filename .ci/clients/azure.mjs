// Drives the Azure mock with QIR from Microsoft's own compiler, which goes in and comes out by Microsoft's own storage client.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { BlobClient, ContainerClient } from "@azure/storage-blob";
import { getCompiler, loadWasmModule } from "qsharp-lang";

await loadWasmModule(readFileSync(new URL("node_modules/qsharp-lang/lib/web/qsc_wasm_bg.wasm", import.meta.url)).buffer);
const compiler = await getCompiler();

const it = Object.fromEntries(process.env.AZURE_QUANTUM_CONNECTION_STRING.split(";").map((field) => field.split("=")));
const workspace = `${it.QuantumEndpoint}subscriptions/${it.SubscriptionId}/resourceGroups/${it.ResourceGroupName}/providers/Microsoft.Quantum/Workspaces/${it.WorkspaceName}`;
async function call(method, route, body) {
  const headers = { "x-ms-quantum-api-key": it.ApiKey, "Content-Type": "application/json" };
  const reply = await fetch(`${workspace}/${route}?api-version=2026-01-15-preview`, { method, headers, body: JSON.stringify(body) });
  assert.ok(reply.ok, `${route} gave ${reply.status}`);
  return reply.json();
}

async function run(target, profile, source) {
  const qir = await compiler.getQir({ sources: [["main.qs", source]], languageFeatures: [], profile, projectType: "qsharp" });
  const id = randomUUID();
  const container = new ContainerClient((await call("POST", "storage/sasUri", { containerName: `job-${id}` })).sasUri);
  await container.createIfNotExists();
  const input = container.getBlockBlobClient("inputData");
  await input.upload(qir, qir.length);
  await call("PUT", `jobs/${id}`, {
    name: "js",
    providerId: target.split(".")[0],
    target,
    containerUri: container.url,
    inputDataUri: input.url.split("?")[0],
    inputDataFormat: "qir.v1",
    outputDataFormat: "microsoft.quantum-results.v2",
    inputParams: { entryPoint: "ENTRYPOINT__main", arguments: [], shots: 200 },
  });
  const job = await call("GET", `jobs/${id}`);
  if (job.status !== "Succeeded") {
    return job.errorData.message;
  }
  let text = "";
  for await (const chunk of (await new BlobClient(job.outputDataUri).download()).readableStreamBody) {
    text += chunk;
  }
  return JSON.parse(text).Results[0].Histogram.map((bar) => bar.Display).sort();
}

const pair = "operation Main() : Result[] { use q = Qubit[3]; H(q[0]); CNOT(q[0], q[1]); Rx(3.141592653589793, q[2]); MResetEachZ(q) }";
assert.deepEqual(await run("rigetti.qpu.mock", "base", pair), ["[0, 0, 1]", "[1, 1, 1]"]);

const count = `operation Main() : (Int, Result) {
  use q = Qubit[3]; mutable ones = 0;
  for i in 0..1 { H(q[i]); if MResetZ(q[i]) == One { ones += 1; } }
  if ones > 1 { X(q[2]); }
  (ones - 1, MResetZ(q[2])) }`;
assert.deepEqual(await run("quantinuum.qpu.mock", "adaptive_ri", count), ["(-1, 0)", "(0, 0)", "(1, 1)"]);
assert.match(await run("ionq.qpu.mock", "adaptive_ri", count), /base profile/);
console.log("The QDK's programs ran in both profiles, through Azure's storage client");
