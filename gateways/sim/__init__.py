"""A train simulator in the place of the vehicle and the balise reader."""
