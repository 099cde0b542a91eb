appId: org.skymargin.desktop
productName: Skymargin
directories:
  output: release
  buildResources: resources
files:
  - dist/**
  - package.json
  - "!**/@photostructure/sqlite/{src,scripts}"
# Electron is not known to load ES-module workers from an archive, so they and all that they import lie beside it.
asarUnpack:
  - dist/main/**
  - node_modules/**
# SQLite ships prebuilt for Node-API, which Electron loads as it is.
npmRebuild: false
publish: null
extraMetadata:
  # A deb must name one, and the project has none yet.
  homepage: https://skymargin.invalid/
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Setting fuses breaks the signature that Apple silicon needs even of an unsigned app.
  resetAdHocDarwinSignature: true
linux:
  target: [deb, AppImage]
  category: Science
  maintainer: Skymargin maintainers
  synopsis: Pass prediction and link planning for satellite ground stations
  syncDesktopName: true
mac:
  target: dmg
  category: public.app-category.utilities
  extendInfo:
    NSLocalNetworkUsageDescription: Skymargin reaches your rotator and radio over the local network.
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
