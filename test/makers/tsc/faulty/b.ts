export const take: (text: string) => void = (_count: number) => {};
