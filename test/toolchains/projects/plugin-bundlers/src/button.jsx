export function Button({ save }) {
  return <button onClick={async () => save(await 1)} />;
}
