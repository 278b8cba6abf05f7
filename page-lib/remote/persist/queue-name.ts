/**
 * What stored records are filed under. It is a hash (64-bit FNV-1a), because a collector's address
 * may hold a key. The content type is part of it, so that a request never mixes two formats.
 */
export function queueNameOf(name: string, contentType: string): string {
  let hash = BigInt("0xcbf29ce484222325");
  for (const byte of new TextEncoder().encode(`${contentType} ${name}`)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * BigInt("0x100000001b3"));
  }
  return hash.toString(16).padStart(16, "0");
}
