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
  # Dawn serves the command line alone. The window has Chromium's own WebGPU.
  - "!node_modules/webgpu/**"
asar: true
npmRebuild: false
publish: null
# The default runtime of an AppImage needs libfuse2, which current distributions do not install.
toolsets:
  appimage: "1.0.3"

electronFuses:
  runAsNode: false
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
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.education
  hardenedRuntime: true

linux:
  target: [AppImage, deb]
  category: Science
  # The icon theme lists no folder for a PNG as large as ours.
  icon: assets/icons/icon.svg
  syncDesktopName: true
  # The name "mesogen" is the command line's.
  executableName: mesogen-workbench
  maintainer: The Mesogen contributors
  synopsis: Liquid crystals in flow
