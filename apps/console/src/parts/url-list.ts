import { useSearchParams } from 'react-router';

/** A list that is kept in the address, by repeating its name. An empty value stands for the empty list. */
export function useUrlList(
  name: string,
  byDefault: readonly string[],
): [string[], (list: readonly string[]) => void] {
  const [parameters, setParameters] = useSearchParams();
  const setList = (list: readonly string[]): void => {
    const next = new URLSearchParams(location.search);
    next.delete(name);
    for (const item of list.length > 0 ? list : ['']) next.append(name, item);
    setParameters(next, { replace: true });
  };
  return [[...new Set(parameters.has(name) ? parameters.getAll(name).filter(Boolean) : byDefault)], setList];
}
