appId: org.skymargin.desktop
productName: Skymargin
directories:
  output: release
  buildResources: resources
files:
  - dist/**
  - package.json
# SQLite ships prebuilt for Node-API, which Electron loads as it is.
npmRebuild: false
publish: null
linux:
  target: [deb, AppImage]
  category: Science
  maintainer: Skymargin maintainers
mac:
  target: dmg
  category: public.app-category.utilities
win:
  target: nsis
