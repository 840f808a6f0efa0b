"""The dialogs that draw a new rig and lighten one."""
