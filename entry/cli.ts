#!/usr/bin/env node
import { main } from "@regraft/cli/program";

await main();
