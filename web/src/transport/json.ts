/** Half a surrogate pair has no UTF-8 form; its stand-in has the same length, so offsets hold. */
export const toJson = (message: object): string =>
  JSON.stringify(message, (_, value: unknown) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value,
  );
