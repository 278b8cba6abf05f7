/**
 * The released commits, oldest first. To add a release, add its line here.
 *
 * `lacks` names the features that a release's library does not have. Today's panel must then say
 * so, instead of showing the feature.
 */
export const RELEASES = [
  { commit: "33c6b80bb3429c9300a65454b17a7efc25dfa4fe", lacks: ["rewind"] },
  { commit: "1d90c442423e1e29ea17fd5ad8cf967d79dfe83d" },
].map(({ commit, lacks = [] }) => ({ commit, lacks, name: commit.slice(0, 7) }));
