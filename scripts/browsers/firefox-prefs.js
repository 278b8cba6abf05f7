const OFF = `app.normandy.enabled app.shield.optoutstudies.enabled browser.aboutwelcome.enabled
  browser.newtabpage.enabled browser.region.update.enabled browser.shell.checkDefaultBrowser
  browser.safebrowsing.blockedURIs.enabled browser.safebrowsing.downloads.enabled
  browser.safebrowsing.malware.enabled browser.safebrowsing.phishing.enabled
  browser.safebrowsing.update.enabled datareporting.healthreport.uploadEnabled
  datareporting.policy.dataSubmissionEnabled datareporting.usage.uploadEnabled
  dom.push.connection.enabled extensions.blocklist.enabled extensions.getAddons.cache.enabled
  extensions.systemAddon.update.enabled extensions.update.enabled media.gmp-manager.updateEnabled
  network.captive-portal-service.enabled network.connectivity-service.enabled
  toolkit.telemetry.enabled toolkit.telemetry.unified browser.download.alwaysOpenPanel
  browser.newtab.preload dom.ipc.processPrelaunch.enabled`;

export const TOOLBOX_HEIGHT = 450;

/**
 * The text of a `user.js` for a profile that talks to nothing but this machine.
 * @param {string} downloads
 */
export function firefoxPrefs(downloads) {
  const prefs = {
    ...Object.fromEntries(OFF.split(/\s+/).map((name) => [name, false])),
    "app.update.disabledForTesting": true,
    "browser.download.dir": downloads,
    "browser.download.folderList": 2,
    "browser.region.network.url": "",
    "browser.startup.homepage_override.mstone": "ignore",
    "browser.startup.page": 0,
    "devtools.toolbox.footer.height": TOOLBOX_HEIGHT,
    "marionette.port": 0,
    "network.dns.disabled": true,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "telemetry.fog.test.localhost_port": -1,
    "toolkit.telemetry.server": "",
  };
  return Object.entries(prefs)
    .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
    .join("");
}
