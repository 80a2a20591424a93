// Calls the models under Node.js: node test.cjs FOLDER_OF_THE_BINDINGS
const assert = require("node:assert/strict");
const { best_profit, split } = require(require("node:path").resolve(process.argv[2], "browser.js"));

assert.equal(best_profit([30, 20, 36], [2, 1, 3], 100), 1700);
assert.throws(() => best_profit([1], [1], -1), /the model is infeasible/);

const easy = split([8, 7, 6, 5, 3], 5, 60000);
assert.deepEqual([easy.miss, easy.status], [0.5, "optimal"]);

// A market split of six kinds and fifty items takes hours to prove.
let seed = 1;
const weights = Array.from({ length: 6 * 50 }, () => (seed = (seed * 48271) % 2147483647) % 100);
const began = performance.now();
const hard = split(weights, 50, 2000);
const elapsed = Math.round(performance.now() - began);
assert.equal(hard.status, "time limit");
assert.ok(elapsed >= 1900 && elapsed < 20000, `a limit of 2000 ms ended the search after ${elapsed}`);
console.log(`The split misses by ${hard.miss} after ${elapsed} ms, with a limit of 2000.`);
