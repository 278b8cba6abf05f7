async function echo<T>(value: T): Promise<T> {
  return value;
}

export async function pay(report: (message: string) => void): Promise<void> {
  report(await echo<string>("paid"));
}
