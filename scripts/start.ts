/** `npm start` checks the examples, and `npm start -- PATH...` checks the user's code. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const root = join(__dirname, "..");
const given = process.argv.slice(2);
const demonstration = given.length === 0;

const { status } = spawnSync(
  process.execPath,
  [join(root, "dist", "kbound.js"), "check", ...(demonstration ? ["examples"] : given)],
  // npm runs scripts in the project's root, but the user's paths start where the user is.
  { cwd: demonstration ? root : process.env.INIT_CWD, stdio: "inherit" },
);
if (demonstration && status === 1) {
  console.log("\nThe examples are wrong on purpose. To check your own code: npm start -- PATH");
} else process.exitCode = status ?? 2;
