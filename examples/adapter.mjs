// Puts delaunator (npm install delaunator) before the oracle:
//   exactsweep hunt --persistent node adapter.mjs
import { createInterface } from "node:readline";
import Delaunator from "delaunator";

for await (const line of createInterface({ input: process.stdin })) {
  const coordinates = Float64Array.from(line.split(" ").slice(2), Number);
  try {
    console.log(new Delaunator(coordinates).triangles.join(" "));
  } catch (error) {
    console.log(`error ${error.message}`);
  }
}
