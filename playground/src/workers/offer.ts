import type { Api, Call, Reply } from "../protocol";

/** Answers the page's calls with the functions of `loading`. */
export function offer<T extends Api<T>>(loading: Promise<T>): void {
  async function answer({ name, parameters }: Call<T>): Promise<Reply> {
    try {
      return { value: (await loading)[name](...parameters) };
    } catch (error) {
      return { failure: String(error) };
    }
  }
  addEventListener("message", (event: MessageEvent<Call<T>>) => {
    void answer(event.data).then((reply) => postMessage(reply));
  });
}
