<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Rig</name>
  <description>Sizes a sailing boat's mast and rigging from a sketch.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <maintainer email="freecad-rig@example.org">FreeCAD Rig</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <url type="repository" branch="main">https://example.org/freecad-rig</url>
  <icon>icons/rig.svg</icon>
  <content>
    <workbench>
      <classname>RigWorkbench</classname>
      <subdirectory>./</subdirectory>
      <freecadmin>0.20.0</freecadmin>
      <depend>numpy</depend>
      <depend>PyYAML</depend>
      <tag>sailing</tag>
      <tag>mast</tag>
      <tag>rigging</tag>
    </workbench>
  </content>
</package>
