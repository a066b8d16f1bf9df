"""Makes the Wireshark dissector and the pages of docs/wires from the codecs' layouts."""
