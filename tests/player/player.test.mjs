// The player as its users meet it: pages that amb wrote, in one browser for all cases.
import "./playing.mjs";
import "./explaining.mjs";
import "./handling.mjs";
import "./viewing.mjs";
