// Checks a receipt as anybody could: with a JOSE library and the venue's published key.
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { compactVerify, importSPKI } from "jose";

const [keyFile, receipt, type] = process.argv.slice(2);
// The file has every key that the venue has had, and one of them signed it.
const keys = readFileSync(keyFile, "utf8").match(/-----BEGIN[^]+?-----END PUBLIC KEY-----/g);
const { payload } = await Promise.any(keys.map(async (key) => compactVerify(receipt, await importSPKI(key, "EdDSA"))));
assert.equal(JSON.parse(new TextDecoder().decode(payload)).type, type);
