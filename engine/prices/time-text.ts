/** `2024-03-07`, with the time of day where it has one. */
export const timeText = (time: number): string =>
  new Date(time)
    .toISOString()
    .replace(/(?:T00:00)?(?::00)?\.000Z$|Z$/, '')
    .replace('T', ' ');
