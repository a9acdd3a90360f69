"""Prints, as JSON, what LibreOffice makes of the signatures in Word files. Runs in a Python that has UNO.

Usage: libreoffice.py SOFFICE FOLDER FILE...
The first file is also opened and saved again, as FOLDER/saved.docx.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.embed.ElementModes import READ
from com.sun.star.lang import DisposedException

soffice, folder, *files = sys.argv[1:]
pipe = f"pipe,name=calcsvc{os.getpid()};urp;"
profile = f"-env:UserInstallation={Path(folder, 'profile').as_uri()}"
office = subprocess.Popen([soffice, profile, "--headless", "--norestore", f"--accept={pipe}"], stdout=sys.stderr)
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
for _ in range(600):
    try:
        context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
        break
    except NoConnectException:
        time.sleep(0.1)
else:
    office.terminate()
    sys.exit("LibreOffice did not start")


def service(name):
    return context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", context)


def signatures(file):
    factory = service("embed.StorageFactory")
    typed = uno.Any("[]com.sun.star.beans.PropertyValue", (PropertyValue(Name="StorageFormat", Value="ZipFormat"),))
    storage = uno.invoke(factory, "createInstanceWithArguments", ((Path(file).as_uri(), READ, typed),))
    found = service("security.DocumentDigitalSignatures").verifyDocumentContentSignatures(storage, None)
    return [{"valid": each.SignatureIsValid, "trusted": each.CertificateStatus == 0} for each in found]


desktop = service("frame.Desktop")
try:
    print(json.dumps([signatures(file) for file in files]))
    hidden = (PropertyValue(Name="Hidden", Value=True),)
    document = desktop.loadComponentFromURL(Path(files[0]).as_uri(), "_blank", 0, hidden)
    as_word = (PropertyValue(Name="FilterName", Value="MS Word 2007 XML"),)
    document.storeToURL(Path(folder, "saved.docx").as_uri(), as_word)
    document.close(True)
finally:
    try:
        desktop.terminate()
    except DisposedException:
        office.terminate()
    office.wait(60)
