/** One step of a check that runs apart from the test suite. A proof that throws ends the script. */
export async function check(claim: string, proof: () => void | Promise<void>): Promise<void> {
  const startedAt = Date.now();
  await proof();
  console.log(`ok  ${claim} (${Math.round((Date.now() - startedAt) / 1000)} s)`);
}
