# Signing and notarisation take their credentials from the environment, and are skipped without them.
appId: org.mesogen.workbench
productName: Mesogen
copyright: The Mesogen contributors
artifactName: Mesogen-${version}-${os}-${arch}.${ext}
icon: assets/icons/icon.png
directories:
  output: out/installers
  buildResources: assets/icons
# The production dependencies are added to these by themselves.
files:
  - dist/electron/**
  - dist/preload/**
  - dist/renderer/**
  - LICENSE
asar: true
# Dawn's prebuilt library cannot be loaded from inside an archive.
asarUnpack:
  - node_modules/webgpu/**
npmRebuild: false
publish: null

electronFuses:
  runAsNode: false
  enableCookieEncryption: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping fuses breaks the signature without which Apple silicon will not start even an unsigned build.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: mesogen
    name: Mesogen project
    description: Mesogen project
    mimeType: application/x-mesogen
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  # File associations are registered only by an installation for all users.
  perMachine: true

mac:
  target: dmg
  category: public.app-category.education
  hardenedRuntime: true

linux:
  target: [AppImage, deb]
  category: Science
  # The name "mesogen" is the command line's.
  executableName: mesogen-workbench
  maintainer: The Mesogen contributors
  synopsis: Liquid crystals in flow
