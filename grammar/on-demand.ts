/** Stands for a function of a module that few scripts need, so that the command loads that module only at the first call. */
export function onDemand<Call extends (...args: never[]) => unknown>(load: () => Call): Call {
  let loaded: Call | undefined;
  return ((...args) => (loaded ??= load())(...args)) as Call;
}
