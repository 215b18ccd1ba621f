<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-caspian">
    <comment>Caspian problem</comment>
    <sub-class-of type="application/json"/>
    <icon name="caspian"/>
    <glob pattern="*.caspian"/>
  </mime-type>
</mime-info>
