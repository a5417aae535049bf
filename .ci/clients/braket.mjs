// Drives the Braket mock, with its STS and S3, by AWS's own clients.
import assert from "node:assert/strict";
import * as braket from "@aws-sdk/client-braket";
import { CreateBucketCommand, GetObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { GetCallerIdentityCommand, STSClient } from "@aws-sdk/client-sts";

const region = "eu-north-1";
const options = { endpoint: process.env.AWS_ENDPOINT_URL, region, credentials: { accessKeyId: "TESTKEY", secretAccessKey: "test-secret" } };
const client = new braket.BraketClient(options);
const s3 = new S3Client({ ...options, forcePathStyle: true });

const { Account } = await new STSClient(options).send(new GetCallerIdentityCommand({}));
const Bucket = `amazon-braket-${region}-${Account}`;
const createBucket = () => s3.send(new CreateBucketCommand({ Bucket, CreateBucketConfiguration: { LocationConstraint: region } }));
await createBucket();
await assert.rejects(createBucket(), { name: "BucketAlreadyOwnedByYou" });

const deviceArn = "arn:aws:braket:eu-north-1::device/qpu/iqm/MockGrid";
const device = await client.send(new braket.GetDeviceCommand({ deviceArn }));
assert.deepEqual([device.deviceStatus, device.deviceQueueInfo[0].queueSize], ["ONLINE", "0"]);

const header = (name) => ({ braketSchemaHeader: { name: `braket.ir.openqasm.${name}`, version: "1" } });
const program = (body, inputs) => ({ ...header("program"), source: `OPENQASM 3.0;\n${body}`, inputs });
async function run(action) {
  const { quantumTaskArn } = await client.send(
    new braket.CreateQuantumTaskCommand({ deviceArn, shots: 4, outputS3Bucket: Bucket, outputS3KeyPrefix: "js", action: JSON.stringify(action) }),
  );
  const task = await client.send(new braket.GetQuantumTaskCommand({ quantumTaskArn, additionalAttributeNames: ["QueueInfo"] }));
  assert.deepEqual([task.status, task.numSuccessfulShots, task.queueInfo.position, task.createdAt instanceof Date], ["COMPLETED", 4, "None", true]);
  return async (path) => {
    const file = await s3.send(new GetObjectCommand({ Bucket, Key: `${task.outputS3Directory}/${path}` }));
    return JSON.parse(await file.Body.transformToString());
  };
}

const turn = "input float half;\nbit[1] b;\nqubit[1] q;\nrx(2 * half) q[0];\nb[0] = measure q[0];";
const single = await run(program(turn, { half: Math.PI / 2 }));
assert.deepEqual((await single("results.json")).measurements, [[1], [1], [1], [1]]);
const set = await run({ ...header("program_set"), programs: [program(turn, { half: [0, Math.PI / 2] })] });
assert.deepEqual((await set("programs/0/executables/0.json")).measurements, [[0], [0]]);
assert.deepEqual((await set("programs/0/executables/1.json")).measurements, [[1], [1]]);
await assert.rejects(run(program("qubit[1] q;\nreset q[0];")), { name: "ValidationException" });

let listed = 0;
for await (const page of braket.paginateSearchQuantumTasks({ client, pageSize: 1 }, { filters: [] })) {
  listed += page.quantumTasks.length;
}
assert.equal(listed, 2);
console.log("AWS's clients made a bucket, and ran a program and a program set");
