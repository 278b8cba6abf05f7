const randomText = () =>
  crypto.getRandomValues(new Uint32Array(4)).reduce((text, n) => text + n.toString(36), "");

/** Made up afresh at each load, and on the window so that you can search for them. */
export const fakeSecrets = (window.fakeSecrets = {
  password: randomText(),
  signature: randomText(),
  apiKey: randomText(),
});
