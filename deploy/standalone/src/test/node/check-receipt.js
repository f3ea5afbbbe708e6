// Checks a receipt as anybody could: with a JOSE library and the venue's published key.
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { compactVerify, importSPKI } from "jose";

const [keyFile, receipt, type] = process.argv.slice(2);
const { payload } = await compactVerify(receipt, await importSPKI(readFileSync(keyFile, "utf8"), "EdDSA"));
assert.equal(JSON.parse(new TextDecoder().decode(payload)).type, type);
