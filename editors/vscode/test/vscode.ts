// Stands in for the `vscode` module, which exists only inside the editor.

/** Has the given members. Any other member, and what a call or `new` returns, is such a thing again. */
function anything(members: object = {}): object {
  // Only a `function` can be both called and extended.
  return new Proxy(function (): void {}, {
    get: (target, key): unknown => {
      if (key in members) return Reflect.get(members, key);
      if (key === "prototype") return target.prototype;
      if (key === Symbol.iterator) return () => [].values();
      if (key === Symbol.toPrimitive) return () => "";
      return key === "then" ? undefined : anything();
    },
    apply: () => anything(),
    construct: (target, _, derived): object => (derived.prototype === target.prototype ? anything() : {}),
  });
}

/** An editor of this version, with no folder open, and with these settings. */
export function vscode(version: string, settings: Record<string, string>): object {
  const getConfiguration = (section: string): object => ({
    get: (key: string, otherwise: unknown): unknown => settings[`${section}.${key}`] ?? otherwise,
  });
  const workspace = anything({ getConfiguration, workspaceFolders: undefined, rootPath: undefined });
  return anything({ __esModule: true, version, workspace, env: { appName: "test", language: "en" } });
}
