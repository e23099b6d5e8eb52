name: Windows installer

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: choco install nsis --no-progress -y
      - run: python packaging/build.py
      - name: Install, write a dossier and uninstall
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\Laft"
          $setup = Start-Process (Get-Item dist\Laft-*-Setup.exe).FullName /S -Wait -PassThru
          if ($setup.ExitCode -ne 0) { exit 1 }
          & "$folder\laft.exe" dossier resources\examples\block.laft -o dist\block.pdf
          if ($LASTEXITCODE -ne 0) { exit 1 }
          Start-Process "$folder\Uninstall.exe" /S -Wait
          if (Test-Path "$folder\laftw.exe") { exit 1 }
      - uses: actions/upload-artifact@v4
        with:
          name: Laft-Setup
          path: dist/Laft-*-Setup.exe
          if-no-files-found: error
