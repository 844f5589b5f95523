import { withGuardsmith } from 'guardsmith/next';
import type { NextConfig } from 'next';

const nextConfig: NextConfig = {};

export default withGuardsmith(nextConfig, { actions: true });
