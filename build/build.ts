import { buildApp } from './build-app.ts';
import { buildTypes } from './build-types.ts';
import { writeLicences } from './licences.ts';

writeLicences(await buildApp());
buildTypes();
