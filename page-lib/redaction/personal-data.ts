export type PersonalData = "email" | "phone" | "ip" | "iban";

function isIban(text: string): boolean {
  const compact = text.replaceAll(" ", "");
  const rotated = [...compact.slice(4), ...compact.slice(0, 4)];
  return rotated.reduce((rest, char) => Number(`${rest}${parseInt(char, 36)}`) % 97, 0) === 1;
}

function isIp(text: string): boolean {
  if (!text.includes(":")) return text.split(".").every((part) => Number(part) < 256);
  const groups = text.split(":").filter(Boolean).length;
  return /\d/.test(text) && (text.includes("::") ? groups > 1 && groups < 8 : groups === 8);
}

/** Off unless asked for, because each also matches data that developers need to see. */
export const PERSONAL_DATA: Record<PersonalData, [RegExp, ((text: string) => boolean)?]> = {
  email: [/(?<![\p{L}\d._+-])[\p{L}\d._+-]{1,64}@(?:[\p{L}\d-]{1,63}\.){1,8}\p{L}{2,24}/gu],
  phone: [
    /(?<![\w+])(?:\+\d(?:[ .()-]{0,2}\d){7,14}|(?<![.-])(?:\(\d{3}\) ?|\d{3}[ .-])\d{3}[ .-]\d{4}|0\d{2,4} \d{3,4} ?\d{3,4})(?!\w|[.-]\d)/g,
  ],
  ip: [
    /(?<![\w.])(?:\d{1,3}\.){3}\d{1,3}(?!\w|\.\d)|(?<![\w:])(?:[a-f\d]{0,4}:){2,7}[a-f\d]{0,4}(?![\w:])/gi,
    isIp,
  ],
  iban: [/\b[A-Z]{2}\d\d(?:[A-Z\d]{11,30}|(?: [A-Z\d]{4}){2,7}(?: [A-Z\d]{1,3})?)\b/g, isIban],
};
