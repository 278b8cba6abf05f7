// These SDKs are given a provider's address, and a transport that sends every request to our server.
import { FetchRequest, JsonRpcProvider, Network } from "ethers";
import { createPublicClient, http } from "viem";
import { origin } from "../server.js";
import { failureOf, generated, hex } from "../support.js";

const ADDRESS = `0x${hex(40)}`;
const HASH = `0x${hex(64)}`;
const post = (body) => fetch(`${origin}/rpc`, { method: "POST", body });

function viemClient(url) {
  const fetchFn = (_url, { body }) => post(body);
  return createPublicClient({ transport: http(url, { fetchFn, retryCount: 0 }) });
}

function ethersProvider(url) {
  const request = new FetchRequest(url);
  request.getUrlFunc = async ({ body }) => {
    const response = await post(body);
    return {
      statusCode: response.status,
      statusMessage: response.statusText,
      headers: Object.fromEntries(response.headers),
      body: new Uint8Array(await response.arrayBuffer()),
    };
  };
  const network = Network.from("mainnet");
  return new JsonRpcProvider(request, network, { staticNetwork: network });
}

const alchemy = (secret = "demo") => `https://eth-mainnet.g.alchemy.com/v2/${secret}`;
const infura = (secret = "") => `https://mainnet.infura.io/v3/${secret}`;

export default {
  "viem: Alchemy": {
    secret: generated(),
    keeps: ["alchemy.com/v2/", ADDRESS],
    run: (secret) => failureOf(() => viemClient(alchemy(secret)).getBalance({ address: ADDRESS })),
  },
  "viem: Infura": {
    secret: hex(),
    keeps: ["infura.io/v3/", HASH],
    run: (secret) => failureOf(() => viemClient(infura(secret)).getTransaction({ hash: HASH })),
  },
  "viem: a client": {
    secret: generated(),
    keeps: ["alchemy.com/v2/"],
    run: (secret) => viemClient(alchemy(secret)),
  },
  "ethers: Alchemy": {
    secret: generated(),
    keeps: ["alchemy.com/v2/"],
    run: (secret) => failureOf(() => ethersProvider(alchemy(secret)).getBalance(ADDRESS)),
  },
  "ethers: Infura": {
    secret: hex(),
    keeps: ["infura.io/v3/"],
    run: (secret) => failureOf(() => ethersProvider(infura(secret)).getTransaction(HASH)),
  },
};
