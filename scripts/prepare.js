// npm runs this before it packs, and after it installs from git or in a clone.
import { buildPackage } from './setup.js';

buildPackage();
