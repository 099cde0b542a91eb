export const toSecond = (time: string): string => `${time.slice(0, 19)}Z`;
