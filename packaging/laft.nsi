; The Windows installer: for one user, without administrator rights. build.py defines VERSION, SOURCE, ICON and OUTPUT.
; Paths take backslashes: makensis on Windows splits them nowhere else, and on Linux it accepts both.
Unicode true
!ifndef NSIS_WIN32_MAKENSIS
  Target amd64-unicode
!endif
!include MUI2.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Laft"
!define FILE_TYPE "Laft.Project"

Name "Laft"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Laft"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
BrandingText "Laft ${VERSION}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\laftw.exe"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_LICENSE "${SOURCE}\LICENSE.txt"
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"
!insertmacro MUI_LANGUAGE "Norwegian"

LangString CloseLaft ${LANG_ENGLISH} "Laft is running. Save your work, close it and try again."
LangString CloseLaft ${LANG_NORWEGIAN} "Laft kjører. Lagre arbeidet, lukk programmet og prøv igjen."
LangString ProjectFile ${LANG_ENGLISH} "Laft project"
LangString ProjectFile ${LANG_NORWEGIAN} "Laft-prosjekt"

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 "ProductName" "Laft"
VIAddVersionKey /LANG=0 "FileDescription" "Laft setup"
VIAddVersionKey /LANG=0 "FileVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "LegalCopyright" "The Laft contributors, MIT licence"

; A running program cannot be deleted, which is how it is noticed before anything else is touched.
!macro RemoveProgram
  again:
  ClearErrors
  Delete "$INSTDIR\laftw.exe"
  IfErrors running
  Delete "$INSTDIR\laft.exe"
  IfErrors running removed
  running:
  MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(CloseLaft)" /SD IDCANCEL IDRETRY again
  Abort
  removed:
  RMDir /r "$INSTDIR\_internal"
!macroend

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${SOURCE}\*"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  ; The shortcut starts in the folder that is current here.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\Laft.lnk" "$INSTDIR\laftw.exe"

  WriteRegStr HKCU "Software\Classes\.laft" "" "${FILE_TYPE}"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "$(ProjectFile)"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" '"$INSTDIR\laftw.exe",0'
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\laftw.exe" "%1"'
  !insertmacro TellExplorer

  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "Laft"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "$INSTDIR\laftw.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\Uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "QuietUninstallString" '"$INSTDIR\Uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
SectionEnd

; Only what was installed goes. A project saved in the folder stays, and the folder with it.
Section "Uninstall"
  !insertmacro RemoveProgram
  Delete "$INSTDIR\LICENSE.txt"
  Delete "$INSTDIR\THIRD-PARTY-LICENSES.txt"
  Delete "$INSTDIR\Uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Laft.lnk"

  ReadRegStr $0 HKCU "Software\Classes\.laft" ""
  StrCmp $0 "${FILE_TYPE}" 0 +2
  DeleteRegKey HKCU "Software\Classes\.laft"
  DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro TellExplorer
SectionEnd
