// Drives the IBM mock by IBM Cloud's own libraries: its sign-in, search and catalogue, and then a job under their token.
import assert from "node:assert/strict";
import core from "ibm-cloud-sdk-core";
import GlobalCatalogV1 from "@ibm-cloud/platform-services/global-catalog/v1.js";
import GlobalSearchV2 from "@ibm-cloud/platform-services/global-search/v2.js";

const env = process.env;
const authenticator = new core.IamAuthenticator({ apikey: env.QISKIT_IBM_TOKEN, url: env.IAM_URL });
await assert.rejects(new core.IamAuthenticator({ apikey: "wrong", url: env.IAM_URL }).authenticate({ headers: {} }), { status: 400 });

const search = new GlobalSearchV2({ authenticator, serviceUrl: env.GLOBAL_SEARCH_URL });
const [instance] = (await search.search({ query: "service_name:quantum-computing", fields: ["crn", "service_plan_unique_id"] })).result.items;
const catalog = new GlobalCatalogV1({ authenticator, serviceUrl: env.GLOBAL_CATALOG_URL });
assert.equal((await catalog.getCatalogEntry({ id: instance.service_plan_unique_id })).result.metadata.pricing.type, "trial");

const service = new core.BaseService({ authenticator, serviceUrl: env.QUOIN_IBM_ENDPOINT });
const headers = { "Service-CRN": instance.crn, "IBM-API-Version": "2026-04-15", "Content-Type": "application/json" };
const call = async (method, url, body) =>
  (await service.createRequest({ options: { method, url, body }, defaultOptions: { ...service.baseOptions, headers } })).result;

const session = await call("POST", "/sessions", { mode: "batch", backend: "mock_heron" });
const pubs = [['OPENQASM 3.0; include "stdgates.inc"; bit[2] c; x $0; c[1] = measure $0;', null, 2]];
const job = await call("POST", "/jobs", { program_id: "sampler", backend: "mock_heron", session_id: session.id, params: { version: 2, pubs } });
assert.deepEqual((await call("GET", `/jobs/${job.id}/results`)).results[0].data.c.samples, ["0x2", "0x2"]);
assert.equal((await call("GET", `/jobs?session_id=${session.id}&pending=false`)).count, 1);
assert.equal((await call("GET", "/jobs?program=estimator")).count, 0);
console.log("IBM's libraries signed in, found the instance and ran a job");
