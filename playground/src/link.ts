// A link's fragment, which a browser sends to no server. It is `#example=NAME` for an example as it comes,
// and else `#work=DATA`: the spec and the input as JSON, deflated, in base64url.

import type { Example, Work } from "./protocol";

/** A short link can inflate to gigabytes, so reading stops here. */
const MOST_BYTES = 8 << 20;

/** The most characters of a fragment. Browsers refuse an address of one or two million. */
const LONGEST_FRAGMENT = 1_000_000;

/** `undefined` if the work is too long for a link that could be opened again. */
export async function toFragment({ spec, input }: Work, example: Example | undefined): Promise<string | undefined> {
  if (example) return `#example=${example.name}`;
  const json = new Blob([JSON.stringify({ spec, input })]);
  if (json.size > MOST_BYTES) return undefined;
  const deflated = json.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  if ((bytes.length * 4) / 3 > LONGEST_FRAGMENT) return undefined;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#work=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** `undefined` if the fragment is damaged, too large or not the playground's. */
export async function fromFragment(fragment: string, examples: Example[]): Promise<Work | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const data = fields.get("work");
  if (data === null) return examples.find(({ name }) => name === fields.get("example"));
  try {
    const { spec, input } = JSON.parse(await inflated(data)) as Partial<Record<keyof Work, unknown>>;
    return typeof spec === "string" && typeof input === "string" ? { spec, input } : undefined;
  } catch {
    return undefined;
  }
}

function inflated(data: string): Promise<string> {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("the link holds too much");
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream.pipeThrough(limit)).text();
}
