"""Every read on behalf of someone. A selector takes the viewer and shows what they may see."""
