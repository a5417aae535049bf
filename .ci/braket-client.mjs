// Creates and reads a task on the Braket mock with AWS's own client.
import assert from "node:assert/strict";
import { BraketClient, CreateQuantumTaskCommand, GetDeviceCommand, GetQuantumTaskCommand } from "@aws-sdk/client-braket";

const client = new BraketClient({
  endpoint: process.env.AWS_ENDPOINT_URL,
  region: "us-east-1",
  credentials: { accessKeyId: "TESTKEY", secretAccessKey: "test-secret" },
});
const deviceArn = "arn:aws:braket:::device/quantum-simulator/amazon/sv1";
const create = (source) =>
  client.send(
    new CreateQuantumTaskCommand({
      deviceArn,
      shots: 10,
      outputS3Bucket: "amazon-braket-test",
      outputS3KeyPrefix: "js",
      action: JSON.stringify({ braketSchemaHeader: { name: "braket.ir.openqasm.program", version: "1" }, source }),
    }),
  );

const device = await client.send(new GetDeviceCommand({ deviceArn }));
assert.equal(device.deviceStatus, "ONLINE");

const { quantumTaskArn } = await create("OPENQASM 3.0;\nbit[1] b;\nqubit[1] q;\nx q[0];\nb[0] = measure q[0];");
const task = await client.send(new GetQuantumTaskCommand({ quantumTaskArn }));
assert.deepEqual([task.status, task.shots, task.createdAt instanceof Date], ["COMPLETED", 10, true]);

await assert.rejects(create("OPENQASM 3.0;\nqubit[1] q;\nreset q[0];"), { name: "ValidationException" });
console.log("AWS's client created and read", quantumTaskArn);
