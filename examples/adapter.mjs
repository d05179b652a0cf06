// Puts delaunator and earcut (npm install delaunator earcut) before the oracle:
//   exactsweep hunt --persistent node adapter.mjs
//   exactsweep hunt --task polygon --persistent node adapter.mjs
import { createInterface } from "node:readline";

async function triangles(task, count, numbers) {
  if (task !== "polygon") {
    const { default: Delaunator } = await import("delaunator");
    return new Delaunator(Float64Array.from(numbers)).triangles;
  }
  const { default: earcut } = await import("earcut");
  let start = 0;
  const holes = numbers.slice(0, count - 1).map((size) => (start += size));
  return earcut(numbers.slice(count), holes);
}

for await (const line of createInterface({ input: process.stdin })) {
  const [task, count, ...numbers] = line.split(" ");
  try {
    console.log((await triangles(task, Number(count), numbers.map(Number))).join(" "));
  } catch (error) {
    console.log(`error ${error.message}`);
  }
}
