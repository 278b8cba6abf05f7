// What the recipes take for granted.
declare const dsn: string;
declare const serverUrl: string;
